type Number = int | float
type Pairs[K, V] = list[tuple[K, V]]

def first[T](items: list[T], *rest: int, key: Callable[[T], Any] | None = None, **others: str) -> T:
    index: int = 0
    unused: struct[{"a": int}]
    return items[index]

names: tuple[str, ...] = ("a",)
assert_eq(first(names), "a")
assert_eq(cast(list[NotDefined], names), ("a",))
assert_eq([isinstance(1, Number), isinstance("a", Number | None), isinstance(None, Number | None)], [True, False, True])
assert_eq([isinstance([], Pairs[str, int]), isinstance("a", str), isinstance(len, Callable)], [True, True, True])
value = ... ### allowed only in a type

# None of these words is reserved.
def older(type, cast = lambda a, b: a):
    return cast(type, 2)

assert_eq([older(1), type(1)], [1, "int"])

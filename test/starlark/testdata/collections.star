# Lists and tuples.
items = [1, 2]
alias = items
alias += (3,)
items.append(4)
items.insert(-99, 0)
items.extend(items[:1])
assert_eq(items, [0, 1, 2, 3, 4, 0])
assert_eq([items.pop(), items.pop(0), items.remove(2), items.index(3), items], [0, 0, None, 1, [1, 3, 4]])
assert_eq([[1] * 2, (1,) + (2,), [1, 2, 3][::-1], (1, 2, 3)[1:]], [[1, 1], (1, 2), [3, 2, 1], (2, 3)])
assert_eq([[1, 2] < [1, 3], (1,) < (1, 0), [1] == (1,), [None] <= [None]], [True, True, False, True])
assert_repr([(), (1,), (1, "a")], '[(), (1,), (1, "a")]')
[1] + (2,) ### unsupported binary operation: list + tuple
[1] < ["a"] ### unsupported comparison
[].pop() ### out of range
[1].remove(2) ### 2 is not found
(1, 2)[0] = 3 ### cannot assign to an element of a tuple

# Dicts keep their order, and keys are compared by value.
table = {"b": 1, (1, "x"): 2, 1: 3, None: 4, "__proto__": 5}
table[1.0] = 6
table["b"] += 1
assert_eq(table.items(), [("b", 2), ((1, "x"), 2), (1, 6), (None, 4), ("__proto__", 5)])
assert_eq([table[1.0, "x"], "1" in table, True in table, table.get("constructor", 0)], [2, False, False, 0])
assert_eq([table.pop((1, "x")), (1, "x") in table, table.popitem(), table.setdefault(1), table.pop(7, None)], [2, False, ("b", 2), 6, None])
assert_eq([{2.0: "a"}[2], {1 << 80: "b"}[1 << 80], {struct(a = 1): "c"}[struct(a = 1)], {len: "d"}[len]], ["a", "b", "c", "d"])
assert_eq({"a": 1, "b": 2} | {"a": 3}, {"a": 3, "b": 2})
assert_eq(dict([("a", 1)], b = 2, **{"c": 3}), {"a": 1, "b": 2, "c": 3})
assert_eq([{"a": 1, "b": 2} == {"b": 2, "a": 1}, {"a": None} == {"b": None}], [True, False])
{"a": 1, "a": 2} ### duplicate key "a"
{[]: 1} ### unhashable type: list
{(1, {}): 1} ### unhashable type: dict
{}["a"] ### key "a" is not in the dict
dict([(1, 2, 3)]) ### has 3 elements

# Sets.
odd = set([1, 3, 1])
odd.add(5)
odd.discard(7)
odd |= set([7])
assert_repr([odd, set()], "[set([1, 3, 5, 7]), set()]")
low = set([1, 2, 3])
assert_eq([list(s) for s in (odd & low, odd - low, odd ^ low, low | odd)], [[1, 3], [5, 7], [5, 7, 2], [1, 2, 3, 5, 7]])
assert_eq([list(low.union([4], (5,))), list(low.intersection([2, 3], [3])), list(low.difference({1: 0}))], [[1, 2, 3, 4, 5], [3], [2, 3]])
assert_eq([low.issubset(range(9)), low.issuperset([1, 9]), low.isdisjoint([9]), low == set([3, 2, 1])], [True, False, True, True])
low.symmetric_difference_update([3, 4])
assert_eq([low.pop(), list(low)], [1, [2, 4]])
low.remove(9) ### 9 is not found
low | [1] ### unsupported binary operation

# Functions over iterables.
assert_eq(sorted(["bb", "c", "aa"], key = len, reverse = True), ["bb", "aa", "c"])
assert_eq([min(3, 1, 2), max([1, 3, 2]), max("a", "bb", "cc", key = len)], [1, 3, "bb"])
assert_eq([all([]), all([1, 0]), any([0, "a"]), any({})], [True, False, True, False])
assert_eq([enumerate(["a"], 1), zip([1, 2], (3,)), zip(), reversed((1, 2))], [[(1, "a")], [(1, 3)], [], [2, 1]])
sorted([1, "a"]) ### unsupported comparison
max([]) ### at least one item

# Structs and reflection.
point = struct(y = 2, x = None)
assert_repr(point + struct(z = [point.y]), "struct(x = None, y = 2, z = [2])")
assert_eq([dir(point), hasattr(point, "x"), getattr(point, "x", 1), getattr(point, "toString", 1)], [["x", "y"], True, None, 1])
assert_eq([type(v) for v in (None, 1, 1.0, "", point, odd, range(1))], ["NoneType", "int", "float", "string", "struct", "set", "range"])
point.constructor ### has no field or method "constructor"
point.x = 1 ### cannot set the field "x"
point + point ### both have the field

# A collection cannot change while a loop runs over it, and can again after that loop failed.
[items.append(item) for item in items] ### during iteration
items.clear()
assert_eq(items, [])

def everything(a, b = 2, *rest, c, d = 4, **others):
    return a, b, rest, c, d, others

assert_eq(everything(1, c = 3), (1, 2, (), 3, 4, {}))
assert_eq(everything(1, 2, 3, e = 5, *[4], **{"c": 0}), (1, 2, (3, 4), 0, 4, {"e": 5}))
everything(1) ### missing the argument "c"
everything(1, a = 1, c = 3) ### multiple values for "a"
everything(1, c = 3, **{"c": 3}) ### multiple values for the keyword "c"
everything(**{1: 2}) ### got int, want string

def strict(first, *, second = None):
    pass

strict(1, 2) ### at most 1 positional
strict(1, secnod = 2) ### did you mean "second"?
"text"() ### not callable

# A closure shares its variables with the call that made it, and a default is evaluated once.
def counter():
    seen = []
    def count(log = []):
        seen.append(step)
        log.append(len(seen))
        return log
    step = 1
    return count

count = counter()
count()
assert_eq(count(), [1, 2])
assert_eq((lambda x, y = 2: x * y)(4), 8)

def classify(numbers):
    found = []
    for index, (number, _) in enumerate(zip(numbers, numbers)):
        if number < 0: continue
        elif number == 0:
            break
        elif number > 99:
            return "large"
        else:
            found.append(index); found.append(number)
    return found

assert_eq([classify([5, -1, 7, 0, 8]), classify([100])], [[0, 5, 2, 7], "large"])
assert_eq([0 or "a", 1 and [], "yes" if [] else "no", True or fail()], ["a", [], "no", True])

# A comprehension has its own variables, except in its first iterable.
x = [[1, 2], [3]]
assert_eq([x for x in x for x in x if x != 2], [1, 3])
assert_eq({k: len(k) for k in ["a", "bb", "a"]}, {"a": 1, "bb": 2})
assert_eq(x, [[1, 2], [3]])

# A name that a function assigns is local to all of it.
def shadow():
    print(x) ### local variable "x" is referenced before assignment
    x = 1

shadow()
print(later) ### global variable "later" is referenced before assignment
later = 1
later = 2
assert_eq(later, 2)

def forever():
    forever() ### called recursively

forever()
one, two = 1, 2, 3 ### too many values
fail("no", 1, sep = "-") ### no-1
fail(msg = "bad", attr = "srcs") ### attribute srcs: bad

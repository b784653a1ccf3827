load("@absent//:defs.bzl", "U")

# Both arms run, and what they agree on is kept.
def arms():
    attrs = {"always": 1}
    if U:
        attrs["both"] = 2
        attrs["differs"] = 3
        attrs["one"] = 4
        same, other = 1, 1
    elif U.other:
        attrs.update(both = 2, differs = 4)
        same, other = 1, 2
    else:
        attrs |= {"both": 2, "differs": 5}
        same, other = 1, 3
    return attrs, same, other

assert_repr(arms(), '({"always": 1, "both": 2, "differs": …, …}, 1, …)')
assert_repr({"a": 1, "b": 2} if U else {"a": 1}, '{"a": 1, …}')

# One arm does not see what the other did.
def isolated():
    seen = []
    if U:
        seen.append(1)
        return len(seen)
    seen.append(2)
    return len(seen)

assert_eq(isolated(), 1)

# A path that fails is not the one that Bazel takes.
def guarded():
    log = []
    if not U:
        log.append("doomed")
        fail("unsupported")
    if U.version < 2:
        return log
    fail("too new")

assert_eq(guarded(), [])
assert_eq(2 if U else fail(), 2)

def hopeless():
    if U:
        fail("one")
    fail("other") ### other

hopeless()
fail(U) ### fail()

# What follows an early exit may not happen.
def add_unless(attrs):
    if U:
        return
    attrs["late"] = 1

early = {"a": 1}
add_unless(early)
assert_repr(early, '{"a": 1, …}')

def skipping():
    kept, visited = [], []
    for item in [1, 2, 3]:
        visited.append(item)
        if item == 2 and U:
            continue
        kept.append(item)
    return kept, visited

assert_repr(skipping(), "([1, 3, …], [1, 2, 3])")

def stopping():
    kept = []
    for item in [1, 2, 3]:
        kept.append(item)
        if U:
            break
    kept.append("end")
    return kept

assert_repr(stopping(), '[1, "end", …]')

# A loop over an unknown may run or not.
def looping():
    attrs, count, untouched = {"a": 1}, 0, [1]
    for name in U:
        attrs[name] = 2
        count += 1
        if not name:
            fail("empty")
    return attrs, count, untouched

assert_repr(looping(), '({"a": 1, …}, …, [1])')

def from_the_second_round():
    attrs, first = {}, True
    for _ in U:
        if not first:
            attrs["later"] = 1
        first = False
    return attrs

assert_repr(from_the_second_round(), "{…}")
collected = {}
[collected.update(b = 1) for _ in U]
assert_repr(collected, "{…}")

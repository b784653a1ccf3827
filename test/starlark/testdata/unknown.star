load("@absent//:defs.bzl", "U", V = "OTHER")

# An unknown flows through everything.
[assert_unknown(value) for value in [
    U + 1, -U, not U, U == 1, U < 1, U in [1], 1 in U, U.a.b, U(1), U[0], U[1:], [1][U], {"a": 1}[U], [U] == [1],
    len(U), type(U), int(U), sorted(U), hasattr(U, "a"), getattr(U, "a", 1), "a".split(U), max([1, U]),
    json.encode([U]), isinstance(U, int), U or 1, 1 if U else 2, any([U]),
]]
assert_repr([V, V.field, V + 1], "[OTHER, OTHER.field, …]")
first, (second, third) = U
assert_unknown(third)
U["a"] = 1

# What does not depend on it stays known.
assert_eq([len([U]), 1 in [U, 1], [U, 1] == [U, 2], True or U, any([U, 1]), 1 if U else 1], [1, True, False, True, True, 1])
assert_eq([{"a": 1}.get("a", U), bool(U or 1), not (U and 0)], [1, True, True])

# Known parts survive.
partial = {"a": 1} | U
assert_repr([partial, U | {"a": 1}, dict(a = 1, **U), dict(U, a = 1), {"a": 1, U: 2}], "[" + ", ".join(['{"a": 1, …}'] * 5) + "]")
assert_repr([[1] + U, U + (1,), set([1]) | U, set([1]) - U], "[[1, …], (1, …), set([1, …]), set([…])]")
assert_repr(["a" + U + "b", "%s-%d" % ("a", U), "{}/{x}".format(U, x = 1), ",".join(["a", U])], '["a…b", "a-…", "…/1", "a,…"]')
updated = {"a": 1}
updated.update(U, b = 2)
extended = [1]
extended += U
assert_repr([updated, extended], '[{"a": 1, "b": 2, …}, [1, …]]')

# The mark goes wherever the elements go.
def keywords(a, b = 2, **kwargs):
    return a, b, kwargs

assert_repr([dict(partial), partial.items(), sorted(partial), list(extended)[:]], '[{"a": 1, …}, [("a", 1), …], ["a", …], [1, …]]')
assert_repr({k: v + 1 for k, v in partial.items()}, '{"a": 2, …}')
assert_repr([[x for x in U], [x for x in [1, 2] if x == 1 or U]], "[[…], [1, …]]")
assert_repr(keywords(c = 3, **partial), '(1, …, {"c": 3, …})')
assert_eq([partial["a"], "a" in partial, bool(partial)], [1, True, True])
[assert_unknown(value) for value in [partial["b"], partial.get("b"), "b" in partial, len(partial), extended[0]]]

# An unknown function that is called for its effect may change its arguments.
passed, read = {"a": 1}, {"a": 1}
U(passed)
result = U(read)
assert_repr([passed, read], '[{"a": 1, …}, {"a": 1}]')

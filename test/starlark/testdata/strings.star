# Literals.
assert_eq("\x41\101\u0041\U00000041", "AAAA")
assert_eq([len(r"\n"), r"a\"b", "\d"], [2, 'a\\"b', "\\d"])
assert_eq("a\
b", "ab")
assert_eq("""a"b""c
""", 'a"b""c\n')
assert_eq(repr("q\"'\\\n\t\r\x01é"), r'''"q\"'\\\n\t\r\x01é"''')

# Operators.
assert_eq(["ab" * 2, 2 * "ab", "ab" * -1, "a" + "b"], ["abab", "abab", "", "ab"])
assert_eq(["hello"[1], "hello"[-1], "hello"[1:3], "hello"[::-2], "hello"[9:], "hello"[3:1]], ["e", "o", "el", "olh", "", ""])
assert_eq(["ell" in "hello", "x" not in "hello", "a" < "b", "B" < "a"], [True] * 4)
"abc"[3] ### out of range
1 in "abc" ### got int, want string
[c for c in "abc"] ### got string, want iterable

# Methods.
assert_eq(["hELLO wORLD".capitalize(), "hello-big world".title(), "Aé".lower(), "aé".upper()], ["Hello world", "Hello-Big World", "aé", "Aé"])
assert_eq(["a1".isalnum(), "a1".isalpha(), "12".isdigit(), "".isdigit(), " \n".isspace()], [True, False, True, False, True])
assert_eq(["a1".islower(), "1".islower(), "A1".isupper(), "Ab Cd".istitle(), "AB".istitle()], [True, False, True, True, False])
assert_eq(["banana".count("an"), "banana".count("a", 2), "ab".count("")], [2, 2, 3])
assert_eq(["banana".find("n"), "banana".rfind("n"), "banana".find("n", 3, 4), "banana".rindex("a", 0, -1)], [2, 4, -1, 3])
assert_eq(["abc".startswith(("x", "a")), "abc".endswith("b", 0, 2), "abc".startswith("b")], [True, True, False])
assert_eq(["a.bzl".removesuffix(".bzl"), "a.bzl".removeprefix("a"), "a".removesuffix("")], ["a", ".bzl", "a"])
assert_eq([" a ".strip(), "xyax".lstrip("yx"), " a \n".rstrip()], ["a", "ax", " a"])
assert_eq(["aaa".replace("a", "$&", 2), "ab".replace("", "-"), "aaa".replace("a", "b", 0)], ["$&$&a", "-a-b-", "aaa"])
assert_eq(["a,b,c".split(",", 1), "a,b,c".rsplit(",", 1), "aaa".rsplit("aa"), "".split(",")], [["a", "b,c"], ["a,b", "c"], ["a", ""], [""]])
assert_eq(["a:b:c".partition(":"), "a:b:c".rpartition(":"), "a".rpartition(":")], [("a", ":", "b:c"), ("a:b", ":", "c"), ("", "", "a")])
assert_eq(["a\r\nb\n\nc".splitlines(), "a\nb".splitlines(True)], [["a", "b", "", "c"], ["a\n", "b"]])
assert_eq("-".join("abc".elems()), "a-b-c")
assert_eq([hash(""), hash("bazel"), hash("a longer text")], [0, 93515266, 914711941])
"a".index("b") ### substring not found
"a".split("") ### empty separator
",".join([1]) ### got int, want string
"a".startwith("a") ### did you mean "startswith"?

# Formatting.
assert_eq("%s %r %d%% %x %X %o" % ("a", "a", 2.9, 255, 255, 8), 'a "a" 2% ff FF 10')
assert_eq("%f %e %g" % (1.5, 1500, 1e20), "1.500000 1.500000e+03 1e+20")
assert_eq(["%s" % [1], "%s" % ((1,),), "%s" % None], ["[1]", "(1,)", "None"])
assert_eq("{} {{{}}} {k} {k!r}".format(1, 2, k = "v"), '1 {2} v "v"')
assert_eq("{1}{0}{constructor}".format("a", "b", constructor = "c"), "bac")
"%s %s" % 1 ### not enough arguments
"%s" % (1, 2) ### too many arguments
"%5d" % 1 ### unsupported conversion
"%d" % "a" ### got string, want int
"{} {0}".format(1) ### cannot mix
"{x}".format() ### no argument for the replacement field {x}
"{".format() ### unmatched "{"

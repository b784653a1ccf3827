# Ints have any size, and division rounds down.
assert_eq(1 << 100, 1267650600228229401496703205376)
assert_eq((1 << 100) >> 98, 4)
assert_eq(9007199254740993 - 9007199254740992, 1)
assert_eq([7 // 2, -7 // 2, 7 // -2, 7 % 3, -7 % 3, 7 % -3], [3, -4, -4, 1, 2, -2])
assert_eq([0xfF, 0o17, 0b101, 0], [255, 15, 5, 0])
assert_eq([6 & 3, 6 | 3, 6 ^ 3, ~6, -(-6), +6, abs(-6)], [2, 7, 5, -7, 6, 6, 6])
assert_eq(1 + 2 * 3 - 4 // 2 | 8, 13)
assert_eq(2 * 3 % 4 << 1 == 4 and not 1 > 2, True)
1 // 0 ### division by zero
1 % 0 ### modulo by zero
1 << -1 ### cannot be negative
1 << 512 ### at most 511
True + 1 ### unsupported binary operation: bool + int
-"a" ### unsupported unary operation: -string

# Floats.
assert_eq([1 / 2, 4 / 2, 7.0 // 2, -7.5 % 2, .5, 1., 1e3, abs(-0.5)], [0.5, 2.0, 3.0, 0.5, 0.5, 1.0, 1000.0, 0.5])
assert_repr([1e16, 1e17, 1.5e-7, 0.0001, -0.0], "[10000000000000000.0, 1e+17, 1.5e-07, 0.0001, -0.0]")
assert_repr([float("inf"), float("-Infinity"), float("nan"), float()], "[+inf, -inf, nan, 0.0]")
assert_eq([1 == 1.0, float("nan") == float("nan"), float("nan") > float("inf")], [True, True, True])
assert_eq((1 << 53) + 1 > float(1 << 53), True)
1.0 / 0 ### division by zero
1.0 & 1 ### unsupported binary operation
float("1_0") ### not a valid float
float((1 << 500) * (1 << 500) * (1 << 500)) ### too large for a float

# Conversions.
assert_eq([int("-12"), int("ff", 16), int("0xff", 16), int("0b11", 0), int("z", 36)], [-12, 255, 255, 3, 35])
assert_eq([int(-2.9), int(True), int("0b1", 16), float("1.5e1"), float(True)], [-2, 1, 177, 15.0, 1.0])
int("12", 2) ### not a valid int in base 2
int("012", 0) ### not a valid int
int("") ### not a valid int
int(1, 10) ### non-string
int(float("nan")) ### cannot convert nan

# A range costs nothing, whatever its length.
huge = range(1000000000)
assert_eq([len(huge), huge[-1], 999 in huge, -1 in huge, "a" in huge], [1000000000, 999999999, True, False, False])
assert_eq(list(huge[10:20:3]), [10, 13, 16, 19])
assert_eq(list(range(5, 0, -2)), [5, 3, 1])
assert_eq(list(range(4)[::-1]), [3, 2, 1, 0])
assert_eq(zip(huge, ["a"]), [(0, "a")])
assert_eq(range(0) == range(3, 1), True)
assert_repr([range(3), range(1, 9, 2)], "[range(0, 3), range(1, 9, 2)]")
range(1, 2, 0) ### cannot be zero
range(1 << 40) ### 32 bits

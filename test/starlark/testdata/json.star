assert_eq(json.encode({"b": [1, 2.0, None], "a": struct(y = True, x = "\n\"")}), r'{"a":{"x":"\n\"","y":true},"b":[1,2.0,null]}')
assert_eq(json.decode('{"2": 123456789012345678901, "1": [1.0, -1e2, "\\u00e9"], "__proto__": null}'), {"2": 123456789012345678901, "1": [1.0, -100.0, "é"], "__proto__": None})
assert_eq(json.decode("[1,", default = None), None)
assert_eq(json.encode_indent({"a": [1, {}], "b": "[,"}, indent = " "), '{\n "a": [\n  1,\n  {}\n ],\n "b": "[,"\n}')
assert_eq(json.indent("[ 1 ]", prefix = ">"), "[\n>\t1\n>]")
json.encode({1: 2}) ### got int, want string
json.encode(len) ### cannot encode
json.encode(float("inf")) ### cannot encode +inf
json.decode("[1,]") ### unexpected ]
json.decode("1 2") ### unexpected 2
json.decode("01") ### unexpected 01
json.decode('"open') ### invalid JSON

// Stand-ins for bazel_skylib's helpers on collections, structs and types.

export const DICTS = `
def _add(*dictionaries, **kwargs):
    merged = {}
    for dictionary in dictionaries + (kwargs,):
        merged.update(dictionary)
    return merged

dicts = namespace(
    add = _add,
    omit = lambda dictionary, keys: {key: dictionary[key] for key in dictionary if key not in keys},
    pick = lambda dictionary, keys: {key: dictionary[key] for key in keys if key in dictionary},
)
`;

export const COLLECTIONS = `
collections = namespace(
    after_each = lambda separator, iterable: [part for item in iterable for part in (item, separator)],
    before_each = lambda separator, iterable: [part for item in iterable for part in (separator, item)],
    uniq = lambda iterable: {item: None for item in iterable}.keys(),
)
`;

export const SETS = `
def _make(elements = None):
    return struct(_values = {element: None for element in elements or []})

def _insert(s, e):
    s._values.setdefault(e)
    return s

def _remove(s, e):
    s._values.pop(e)
    return s

def _select(a, b, shared):
    return [element for element in a._values if (element in b._values) == shared]

sets = namespace(
    make = _make,
    copy = lambda s: _make(s._values),
    to_list = lambda s: s._values.keys(),
    insert = _insert,
    remove = _remove,
    contains = lambda a, e: e in a._values,
    length = lambda s: len(s._values),
    is_equal = lambda a, b: a == b,
    is_subset = lambda a, b: not _select(a, b, False),
    disjoint = lambda a, b: not _select(a, b, True),
    intersection = lambda a, b: _make(_select(a, b, True)),
    difference = lambda a, b: _make(_select(a, b, False)),
    union = lambda *args: _make([element for s in args for element in s._values]),
    repr = lambda s: repr(s._values.keys()),
    str = lambda s: repr(s._values.keys()),
)
`;

export const STRUCTS = `
def _to_dict(s):
    return {field: getattr(s, field) for field in dir(s)}

def _merge(first, *rest):
    return struct(**dict([item for s in (first,) + rest for item in _to_dict(s).items()]))

structs = namespace(to_dict = _to_dict, merge = _merge)
`;

export const TYPES = `
def _is(name):
    return lambda v: type(v) == name

types = namespace(
    is_bool = _is("bool"),
    is_depset = _is("depset"),
    is_dict = _is("dict"),
    is_function = _is("function"),
    is_int = _is("int"),
    is_list = _is("list"),
    is_none = _is("NoneType"),
    is_set = lambda v: type(v) == "struct" and type(getattr(v, "_values", None)) == "dict",
    is_string = _is("string"),
    is_tuple = _is("tuple"),
)
`;

export const PARTIAL = `
partial = namespace(
    make = lambda func, *args, **kwargs: struct(function = func, args = args, kwargs = kwargs),
    call = lambda partial, *args, **kwargs: partial.function(*(args + partial.args), **(partial.kwargs | kwargs)),
    is_instance = lambda v: type(v) == "struct" and all([hasattr(v, name) for name in ("function", "args", "kwargs")]),
)
`;

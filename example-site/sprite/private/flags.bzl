"""A build setting that holds a string."""

string_flag = rule(
    implementation = lambda ctx: [],
    build_setting = config.string(flag = True),
)

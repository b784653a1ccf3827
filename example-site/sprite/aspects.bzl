"""Reports on the sprites in a build."""

load(":providers.bzl", "SpriteInfo")

def _sprite_licenses_impl(target, ctx):
    report = ctx.actions.declare_file(target.label.name + ".licenses.txt")
    ctx.actions.write(report, target[SpriteInfo].license if SpriteInfo in target else "")
    return [OutputGroupInfo(licenses = depset([report]))]

sprite_licenses = aspect(
    implementation = _sprite_licenses_impl,
    doc = """Lists the licence of every library that a sheet uses.

    ```shell
    bazel build //... --output_groups=licenses \\
        --aspects=@rules_sprite//sprite:aspects.bzl%sprite_licenses
    ```
    """,
    attr_aspects = ["deps"],
    attrs = {
        "style": attr.string(doc = "How the report is written.", default = "text", values = ["text", "spdx"]),
    },
)

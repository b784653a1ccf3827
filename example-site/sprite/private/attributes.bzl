"""Attributes that several rules share."""

load("//sprite:providers.bzl", "SpriteInfo")

IMAGE_TYPES = [".png", ".svg", ".webp"]

def deps_attribute(what):
    return attr.label_list(
        doc = "Libraries whose sprites are part of this {}.".format(what),
        providers = [SpriteInfo],
    )

SOURCE_ATTRIBUTES = {
    "srcs": attr.label_list(
        doc = """The images. Each becomes a {term}`sprite` named after its file:
        `icons/save.svg` gives `save`.""",
        allow_files = IMAGE_TYPES,
    ),
    "prefix": attr.string(doc = "Text to put before the name of each sprite in {attr}`srcs`."),
}

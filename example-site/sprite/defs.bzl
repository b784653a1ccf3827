"""Rules that pack images into sprite sheets."""

load("//sprite/private:sprite_library.bzl", _sprite_library = "sprite_library")
load("//sprite/private:sprite_sheet.bzl", _sprite_diff_test = "sprite_diff_test", _sprite_sheet = "sprite_sheet")
load(":providers.bzl", _SpriteInfo = "SpriteInfo")

sprite_sheet = _sprite_sheet
sprite_library = _sprite_library
sprite_diff_test = _sprite_diff_test
SpriteInfo = _SpriteInfo

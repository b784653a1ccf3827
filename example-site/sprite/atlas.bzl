"""Plans a sheet in Starlark, for rules that place sprites themselves."""

def _region_typedef():
    """A rectangle in an {obj}`Atlas`.

    :::{field} origin
    :type: tuple[int, int]
    Its top left corner.
    :::

    :::{field} size
    :type: tuple[int, int]
    Its width and height.
    :::
    """

def _region_area(self):
    """Counts its pixels.

    Returns:
        {type}`int`
    """
    return self.size[0] * self.size[1]

def _atlas_typedef():
    """Places sprites from left to right, and remembers where.

    ```starlark
    atlas = Atlas.new(padding = 2)
    region = Atlas.add(atlas, "save", width = 16, height = 16)
    ```

    :::{field} regions
    :type: dict[str, Atlas.Region]
    The place of each sprite so far, by its name.
    :::
    """

def _atlas_new(padding = 0):
    """Starts an empty atlas.

    Args:
        padding: {type}`int` Empty pixels between sprites.

    Returns:
        {type}`Atlas`
    """
    return struct(padding = padding, regions = {})

def _atlas_add(self, name, *, width, height):
    """Finds a place for one more sprite.

    Args:
        name: {type}`str` A name that is not in {obj}`Atlas.regions` yet.
        width: {type}`int` In pixels.
        height: {type}`int` In pixels.

    Returns:
        {type}`Atlas.Region` Where it went.
    """
    ends = [region.origin[0] + region.size[0] + self.padding for region in self.regions.values()]
    self.regions[name] = struct(origin = (max([0] + ends), 0), size = (width, height))
    return self.regions[name]

Atlas = struct(
    TYPEDEF = _atlas_typedef,
    new = _atlas_new,
    add = _atlas_add,
    Region = struct(TYPEDEF = _region_typedef, area = _region_area),
)

def _fit(size: tuple[int, int], limit: int = 4096) -> tuple[int, int]:
    """Shrinks a size to fit in a square, keeping its proportions.

    Args:
        size: A width and a height.
        limit: The side of the square. See {obj}`MAX_SHEET_SIZE`.
    """
    longest = max(size[0], size[1], limit)
    return (size[0] * limit // longest, size[1] * limit // longest)

def _round_up(pixels: int) -> int:
    """Gives the least power of two that is at least `pixels`.

    Args:
        pixels: A width or a height.
    """
    return min([1 << power for power in range(32) if 1 << power >= pixels])

#: Arithmetic on the sizes of images.
sizes = struct(fit = _fit, round_up = _round_up)

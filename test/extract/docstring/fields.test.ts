import { expect, test } from "vitest";
import { extract } from "../../../src/index.js";
import { tempWorkspace } from "../../helpers/workspace.js";

const NESTED = ":::{function} inner(y)\n:arg y: Not ours.\n:::";
const DOCSTRING = `Sums.\n\n:arg x: The first,\n  and only.\n:returns:\n  The sum.\n\n${NESTED}`;

test("MyST fields document a function's own parameters, but not from inside a directive", async () => {
  const root = tempWorkspace({ "a.bzl": `def f(x):\n    """${DOCSTRING.replaceAll("\n", "\n    ")}\n    """\n` });
  const { modules, diagnostics } = await extract({ root });
  expect(diagnostics).toEqual([]);
  expect(modules[0].symbols[0]).toMatchObject({
    doc: { text: expect.stringMatching(/^Sums\.\n+:::\{function\} inner\(y\)\n:arg y: Not ours\.\n:::$/) },
    parameters: [{ name: "x", doc: { text: "The first,\nand only.", position: { line: 4 } } }],
    returns: { text: "The sum." },
  });
});

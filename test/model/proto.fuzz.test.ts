import fc from "fast-check";
import { expect, it } from "vitest";
import { toModuleInfoJson } from "../../src/model/proto-json.js";
import { decodeModuleInfo } from "../../src/model/proto/decode.js";
import { fuzzParameters } from "../helpers/fuzz.js";
import { message } from "./wire.js";

const { wire } = fc.letrec((tie) => ({
  wire: fc
    .array(fc.tuple(fc.integer({ min: 1, max: 11 }), tie("value")), { maxLength: 4 })
    .map((fields) => message(...fields)),
  value: fc.oneof({ maxDepth: 4 }, fc.nat(20), fc.string(), fc.uint8Array(), tie("wire"), tie("wire")),
}));

it("either refuses any bytes or gives a module that can be written as JSON", () => {
  const property = fc.property(wire, (bytes) => {
    const module = decodeModuleInfo(bytes);
    const json = module ? toModuleInfoJson(module) : {};
    expect(JSON.parse(JSON.stringify(json))).toStrictEqual(json);
  });
  fc.assert(property, fuzzParameters(100));
});

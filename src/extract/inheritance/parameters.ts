// What a wrapper's own parameters take from the attributes that they are passed to.
import type { Forwarding, ParameterDoc } from "../../model/module-doc.js";
import { StarlarkFunction, type Value } from "../../starlark/index.js";
import type { Library } from "./library.js";
import { allOf, findMember, typeOf, type Member } from "./members.js";
import type { Use, Wrapper } from "./wrapper.js";

/** `sources` are what `@inherit` names. Their members count by name alone. */
export function inheritParameter(
  parameter: ParameterDoc,
  wrapper: Wrapper,
  sources: readonly Value[],
  library: Library,
): ParameterDoc {
  const { name, role, doc, type } = parameter;
  if (role === "varargs" || role === "kwargs" || (doc.text !== "" && type !== undefined)) return parameter;
  const declared = sources.map((callee) => ({ callee, name, isUnchanged: true, hasKeywords: true }));
  const found =
    findTarget(name, declared, library) ??
    findTarget(name, wrapper.usesOf(name), library) ??
    (doc.text === "" ? findTarget(name, wrapper.usesWhenPassed(name), library) : undefined);
  return found ? fillIn(parameter, found.member, found.isUnchanged ? typeOf(found.member) : undefined) : parameter;
}

/** The member that documents a parameter, if its uses agree on one. */
function findTarget(parameter: string, uses: readonly Use[], library: Library) {
  const targets = uses.flatMap((use) => {
    // A target's name is often passed to other targets, to refer to it.
    const member = parameter === "name" && use.name !== "name" ? undefined : findMember(use.callee, use.name, library);
    return member ? [{ ...use, member }] : [];
  });
  const isFunction = ({ callee }: Use) => callee instanceof StarlarkFunction;
  const documentedOnTheWay = targets.find((each) => isFunction(each) && each.member.doc.text !== "");
  if (documentedOnTheWay) return documentedOnTheWay;
  const attributes = targets.filter((each) => !isFunction(each));
  const ofDestination = prefer(attributes, (each) => each.hasKeywords);
  const best = prefer(ofDestination, (each) => each.name === parameter);
  const [first] = best;
  const agrees = ({ member }: { member: Member }) =>
    member.doc.text === first?.member.doc.text && typeOf(member) === typeOf(first.member);
  return first && best.every(agrees) ? { ...first, isUnchanged: best.every((each) => each.isUnchanged) } : undefined;
}

function prefer<Item>(items: readonly Item[], isBetter: (item: Item) => boolean): readonly Item[] {
  return items.some(isBetter) ? items.filter(isBetter) : items;
}

function fillIn(parameter: ParameterDoc, member: Member, type: string | undefined): ParameterDoc {
  const takesDoc = parameter.doc.text === "" && member.doc.text !== "";
  return {
    ...parameter,
    type: parameter.type ?? type,
    ...(takesDoc && { doc: member.doc, inheritedFrom: member.inheritedFrom }),
  };
}

/** An entry of `Args:` for a keyword replaces the inherited member, and keeps its type and default. */
export function overrideMembers(keywords: readonly ParameterDoc[], forwarding: Forwarding) {
  const members = new Map(allOf(forwarding).map((member) => [member.name, member]));
  const overridden = new Set(keywords.map(({ name }) => name));
  const isKept = ({ name }: Member) => !overridden.has(name);
  return {
    keywords: keywords.map((keyword) => {
      const member = members.get(keyword.name);
      if (!member) return keyword;
      return {
        ...fillIn(keyword, member, typeOf(member)),
        mandatory: member.mandatory,
        defaultValue: member.defaultValue,
      };
    }),
    forwarding: {
      ...forwarding,
      attributes: forwarding.attributes.filter(isKept),
      parameters: forwarding.parameters.filter(isKept),
    },
  };
}

// The session as the part of an address after `#`: readable for a plain comparison, and packed otherwise.
import { compressToEncodedURIComponent, decompressFromEncodedURIComponent } from "lz-string";
import * as v from "valibot";
import { callOf, called } from "./call";
import { inView } from "./parts";
import { Call, FIRST_SESSION, Session, type Slot, isSame } from "./schema";

/** Packing more would hold the page up, and few programs pass on a link that long. */
const MOST_CHARACTERS = 400_000;

/** This page's address with another link. */
export function addressOf(link: string): string {
  return location.href.replace(/#.*/s, "") + link;
}

/** The link to what is in view. Gives nothing if that is too large for one. */
export function toLink(whole: Session): string | undefined {
  const session = inView(whole);
  if (isSame(session, FIRST_SESSION)) return "";
  const json = JSON.stringify(session);
  if (json.length > MOST_CHARACTERS) return undefined;
  const [a, b] = [session.a.pattern, session.b.pattern];
  const syntax = a.syntax === b.syntax ? a.syntax : `${a.syntax},${b.syntax}`;
  const fields = new URLSearchParams({ a: a.text, b: b.text, syntax });
  if (session.by) fields.set("by", session.by);
  if (session.by || a.call) fields.set("call", callOf(a));
  const readable = `#${fields}`;
  // A plus in a link is too easily taken for a blank.
  const packed = (): string => `#s=${compressToEncodedURIComponent(json).replaceAll("+", "_").replaceAll("$", ".")}`;
  return isSame(fromLink(readable), session) ? readable : packed();
}

/** Gives nothing if the link is damaged or none of ours. */
export function fromLink(hash: string): Session | undefined {
  const query = hash.replace(/^#/, "");
  // An encoder that writes a blank as + escapes brackets and bars too. Where those stand bare, + is a plus.
  const isTyped = /[^\w*.~%+=&,-]/.test(query);
  const fields = new URLSearchParams(isTyped ? query.replaceAll("+", "%2B") : query);
  const packed = fields.get("s");
  if (packed !== null) {
    return parseSession(() =>
      JSON.parse(decompressFromEncodedURIComponent(packed.replaceAll("_", "+").replaceAll(".", "$"))),
    );
  }
  if (!fields.has("a") && !fields.has("b")) return undefined;
  const slot = (name: "a" | "b"): Slot => {
    const own = (key: string): string =>
      fields
        .get(key)
        ?.split(",")
        .at(name === "a" ? 0 : -1) ?? "";
    const isOn = (key: string): boolean => fields.has(key) && !["0", "false"].includes(own(key));
    const text = fields.get(name) ?? "";
    const syntax = own("syntax") || "rust";
    const flags = own("flags");
    const pattern = { kind: "pattern" as const, text, syntax, flags, search: isOn("search"), literal: isOn("literal") };
    const call = own("call") ? called(v.parse(Call, own("call"))) : {};
    return { uses: "pattern", pattern: { ...pattern, ...call }, file: null };
  };
  const by = fields.get("by") || "strings";
  return parseSession(() => ({
    ...FIRST_SESSION,
    a: slot("a"),
    b: slot("b"),
    by: by === "strings" ? undefined : by,
  }));
}

function parseSession(read: () => unknown): Session | undefined {
  try {
    return v.parse(Session, read());
  } catch {
    return undefined;
  }
}

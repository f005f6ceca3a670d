// A pattern's call. Its switch `search` says whether a match may start anywhere, and `call` refines that.
import type { Call, PatternInput } from "./schema";

export function callOf({ call, search }: PatternInput): Call {
  return call ?? (search ? "search" : "whole");
}

/** The fields that give a pattern this call. The two calls that the switch can say leave `call` out. */
export function called(call: Call): Pick<PatternInput, "search" | "call"> {
  return {
    search: call === "search" || call === "all",
    call: call === "whole" || call === "search" ? undefined : call,
  };
}

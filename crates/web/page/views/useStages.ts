import { useLayoutEffect, useState } from "preact/hooks";
import type { Failure, Reach, Request } from "../engine/protocol";
import { type Latest, useReply } from "../engine/useReply";
import type { Source } from "../state/schema";

interface Stages extends Latest<Request & { op: "convert" }> {
  reach: Reach;
  /** Why the later stages are missing. */
  stop?: Failure;
}

/** The pipeline, as far as it can be worked out. What has proved too large for an input is not tried again. */
export function useStages(source: Source, stage: string): Stages {
  const input = JSON.stringify(source);
  const [known, setKnown] = useState<{ input: string; reach: Reach; stop?: Failure }>();
  const { reach, stop } = known?.input === input ? known : { reach: "all" as const, stop: undefined };
  const reply = useReply({ op: "convert", source, stage, reach });
  const failure = reply.isSettled && reply.failure?.isLimit ? reply.failure : undefined;
  // The ways back to a regex are worked out only when they are in view.
  const goesBack = stage === "eliminate" || stage === "kleene";
  const earlier: Record<Reach, Reach> = {
    all: goesBack ? "minimize" : "lambda",
    minimize: "lambda",
    lambda: "thompson",
    thompson: "thompson",
  };
  useLayoutEffect(() => {
    if (failure) setKnown({ input, reach: earlier[reach], stop: stop ?? failure });
  }, [failure]);
  return { ...reply, reach, stop };
}

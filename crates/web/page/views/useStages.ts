import { useLayoutEffect, useState } from "preact/hooks";
import type { Failure, Reach, Request, Route } from "../engine/protocol";
import { type Latest, useReply } from "../engine/useReply";
import type { Source } from "../state/schema";

interface Stages extends Latest<Request & { op: "convert" }> {
  route: Route;
  /** Why the later stages are missing. */
  stop?: Failure;
}

/** The pipeline, as far as it can be worked out. What has proved too large for an input is not tried again. */
export function useStages(source: Source, stage: string, methods: string[]): Stages {
  const input = JSON.stringify([source, methods]);
  const [known, setKnown] = useState<{ input: string; reach: Reach; stop?: Failure }>();
  const { reach, stop } = known?.input === input ? known : { reach: "all" as const, stop: undefined };
  const route = { reach, methods };
  const reply = useReply({ op: "convert", source, stage, route });
  const failure = reply.isSettled && reply.failure?.isLimit ? reply.failure : undefined;
  // The ways back to a regex are worked out only when they are in view.
  const goesBack = ["eliminate", "arden", "kleene"].includes(stage);
  const earlier: Record<Reach, Reach> = {
    all: goesBack ? "minimize" : "lambda",
    minimize: "lambda",
    lambda: "thompson",
    thompson: "thompson",
  };
  useLayoutEffect(() => {
    if (failure) setKnown({ input, reach: earlier[reach], stop: stop ?? failure });
  }, [failure]);
  return { ...reply, route, stop };
}

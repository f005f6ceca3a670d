import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import { ask } from "./engine";
import type { Answer, Failure, Request } from "./protocol";

/** A wait shorter than this goes unmentioned, so that nothing flickers. */
const PATIENCE_MS = 200;

export interface Latest<R extends Request> {
  /** The last that came, even if a later request has failed. */
  answer?: Answer<R>;
  failure?: Failure;
  /** The request that the answer is to. */
  asked?: R;
  /** Whether the answer is to the present request. */
  isFresh: boolean;
  /** Whether the answer or the failure is. */
  isSettled: boolean;
  isSlow: boolean;
}

/** Keeps asking as the request changes, and cancels what is no longer wanted. */
export function useReply<R extends Request>(request: R | null): Latest<R> {
  const key = JSON.stringify(request);
  const [latest, setLatest] = useState<{ key?: string; answer?: Answer<R>; failure?: Failure; asked?: R }>({});
  const [slowKey, setSlowKey] = useState<string>();
  useLayoutEffect(() => {
    if (!request) return setLatest({ key });
    const control = new AbortController();
    void ask(request, control.signal).then(({ answer, failure }) =>
      setLatest((before) => (failure ? { ...before, key, failure } : { key, answer, asked: request })),
    );
    return () => control.abort();
  }, [key]);
  useEffect(() => {
    const timer = setTimeout(setSlowKey, PATIENCE_MS, key);
    return () => clearTimeout(timer);
  }, [key]);
  const isSettled = latest.key === key;
  return { ...latest, isSettled, isFresh: isSettled && !latest.failure, isSlow: !isSettled && slowKey === key };
}

/** AWS cannot serve a call now, but will. The workflows wait it out by its name, and the API answers 503. */
export class Unavailable extends Error {
  override readonly name: string = "Tardos.Unavailable";
}

interface SdkError extends NodeJS.ErrnoException {
  readonly $metadata?: { readonly httpStatusCode?: number };
}

const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];
const PASSING_NAMES = ["ThrottlingException", "RequestTimeout", "TimeoutError"];
const LOST_CONNECTION =
  /^(ECONN(RESET|REFUSED|ABORTED)|EPIPE|ETIMEDOUT|E(HOST|NET)UNREACH|ENOTFOUND|EAI_AGAIN|ERR_STREAM_PREMATURE_CLOSE)$/;

/** Takes in a throttle, a server error or a lost connection that outlasted the SDK's own retries. Undefined for any other fault. */
export function asUnavailable(error: unknown): Unavailable | undefined {
  if (error instanceof Unavailable) return error;
  const { name, message, code = "", $metadata } = Object(error) as SdkError;
  const isPassing =
    PASSING_NAMES.includes(name) ||
    PASSING_STATUSES.includes($metadata?.httpStatusCode ?? 0) ||
    LOST_CONNECTION.test(code);
  return isPassing ? new Unavailable(`${name}: ${message}`, { cause: error }) : undefined;
}

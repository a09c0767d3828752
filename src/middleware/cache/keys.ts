import { requestKey, type PreparedRequest } from '../../kit'
import type { Digest } from './digest'

/** Where a request's response may be. Both keys are part of the stored format. */
export interface Keys {
  /** The response as the adapter made it. */
  parsed: string
  /** With `parseJson`: the response's text, which serves any parser and any build of the app. */
  text?: string
  /** For a user's request: the keys that version 1 of the format gave it, which depend on the token. */
  withToken?(): Keys | undefined
}

/** `ofUser` is the request with its user's id in the place of the token. */
export function keysOf(
  request: PreparedRequest,
  digest: Digest,
  ignored?: readonly string[],
  ofUser?: PreparedRequest,
): Keys | undefined {
  if (ofUser) {
    const keys = keysOf(ofUser, digest, ignored)
    let olderKeys: Keys | undefined
    return keys && { ...keys, withToken: () => (olderKeys ||= keysOf(request, digest, ignored)) }
  }
  const { parseJson, sessionSignal: session } = request
  const identity = requestKey(request, ignored)
  if (!identity) return undefined
  if (!parseJson) return { parsed: digest(identity, session) }

  // Without its text, a response belongs to one parser, and only the source tells parsers apart.
  const withParser = requestKey(request, ignored, String(parseJson)) as string
  return { parsed: digest(withParser, session), text: digest(`${identity}text`, session) }
}

/** Every key that may hold an older response to the request. */
export function allKeys({ parsed, text, withToken }: Keys): string[] {
  const older = withToken?.()
  return (text ? [text, parsed] : [parsed]).concat(older ? allKeys(older) : [])
}

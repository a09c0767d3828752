// When a token runs out, and what happens when only the user can get a new one.

import { warnOnce } from '../../base/warn-once'
import type { PreparedRequest, RequestError } from '../../kit'
import type { Settings } from './options'
import { replaceSession, type Session, type TokenSource } from './session'

// In 1973. A smaller time is one in seconds, as a JWT has it.
const EARLIEST_TIME = 1e11

/** Whether the session's token has run out by `expiresAt`. */
export function hasRunOut<Token>(
  { expiresAt }: Settings<Token>,
  { token, issuedAt = 0 }: Session<Token>,
): boolean {
  const time = expiresAt && token !== undefined && expiresAt(token)
  if (!time) return false
  if (!(time > EARLIEST_TIME)) {
    warnOnce('auth: expiresAt must return a time in milliseconds, as Date.now() does')
    return false
  }
  // A token that had run out when it came shows that the phone's clock is wrong.
  return time > issuedAt && time <= Date.now()
}

/** Whether the user is waiting for this call, and may be sent to the login page for its sake. */
export function mayPrompt({ auth, background }: PreparedRequest): boolean {
  return auth !== 'quiet' && !background
}

/** Ends the session of a user whose token cannot be renewed. */
export function expire<Token>(source: TokenSource<Token>): void {
  source.state.session.hasExpired = true
  source.save(undefined)
  replaceSession(source.state)
}

export function promptForLogin<Token>(settings: Settings<Token>, source: TokenSource<Token>): void {
  source.state.lastPromptedCallId = source.state.newestCallId
  settings.onLoginRequired?.()
}

/** Marks an error, so that no layer sends its call again. */
export function final(error: RequestError): RequestError {
  error.isFinal = true
  return error
}

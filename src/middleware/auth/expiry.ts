// What happens when only the user can get a token.

import type { PreparedRequest, RequestError } from '../../kit'
import type { Settings } from './options'
import { replaceSession, type TokenSource } from './session'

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

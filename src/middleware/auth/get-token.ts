import { ignore, promiseOf } from '../../base/thenable'
import type { Client } from '../../kit'
import { hasRunOut } from './expiry'
import type { Settings } from './options'
import { startRenewal } from './renewal'
import { statusOf, type TokenSource } from './session'

/** A usable token with no call to ask for it. Nothing waits on the screen, so nothing is shown. */
export function getToken<Token>(
  settings: Settings<Token>,
  source: TokenSource<Token>,
  renewalClient: () => Client,
): Promise<Token | undefined> {
  function find(): Token | undefined | Promise<Token | undefined> {
    const { session } = source.state
    const status = statusOf(session)
    if (status === 'active' && !hasRunOut(settings, session)) return session.token
    if (status === 'guest' && !settings.login) return undefined
    const running = status === 'renewing' && session.renewal
    const { result } =
      running || startRenewal(settings, source, renewalClient(), { isByClock: status === 'active' })
    return result.then(({ token, cause }) => {
      // A token comes with a cause only if it is the old one, which could not be renewed.
      if (token !== undefined && cause) throw cause
      return token ?? (session.signal.isGuest ? session.next?.token : undefined)
    })
  }

  const getting = promiseOf<Token | undefined>(() => source.sync(find))
  // An app starts it at launch and does not wait. The next call tries again, and reports a failure.
  getting.catch(ignore)
  return getting
}

/** Issues bearer tokens that expire after `ttl` milliseconds. */
function createSessions(ttl) {
  const deadlines = new Map()
  let logins = 0
  return {
    get logins() {
      return logins
    },
    open() {
      // Guessable on purpose: a numbered token is easy to follow in the wire log.
      const token = `token-${++logins}`
      deadlines.set(token, Date.now() + ttl)
      return token
    },
    accepts: (token) => deadlines.get(token) > Date.now(),
    expireAll: () => deadlines.clear(),
  }
}

module.exports = { createSessions }

// The host runs ten requests at once. This leaves four places for the user.
const LIMIT = 6

const waiting = []
let running = 0

function startNext() {
  if (running === LIMIT || !waiting.length) return
  running++
  waiting
    .shift()()
    .catch(() => {})
    .then(() => {
      running--
      startNext()
    })
}

function inBackground(call) {
  waiting.push(call)
  startNext()
}

module.exports = { inBackground }

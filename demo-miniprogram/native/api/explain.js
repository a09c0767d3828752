/** A sentence for the user. `error.message` is written for the developer. */
function explain(error) {
  switch (error.code) {
    case 'HTTP':
      return error.response.data?.message ?? 'The shop could not do that.'
    case 'ABORT':
      return 'Cancelled.'
    case 'TIMEOUT':
      return 'The shop took too long to answer.'
    case 'NETWORK':
      return 'Cannot reach the shop. Is "npm run demo:api" running?'
    default:
      console.error(error)
      return 'Something went wrong.'
  }
}

module.exports = { explain }

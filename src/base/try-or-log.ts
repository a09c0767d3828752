/** Runs the app's code. If it throws, the error is logged, so that the SDK can go on. */
export function tryOrLog<Outcome>(step: () => Outcome): Outcome | undefined {
  try {
    return step()
  } catch (error) {
    console.error(error)
    return undefined
  }
}

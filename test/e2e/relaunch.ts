/** Electron 25 does this very rarely under the driver. The cause is not known. */
function crashedBeforeReady({ message }) {
  return message.includes('signal=SIGSEGV') && !message.includes('DevTools listening')
}

/** Launches once more after that one crash. Any other failure, and the same one twice, fail the test. */
export async function withOneRelaunch(launch, report = console.warn) {
  try {
    return await launch()
  } catch (error) {
    if (!crashedBeforeReady(error)) throw error
    report(`Electron crashed before it was ready, and is launched once more.\n${error.message}`)
    return launch()
  }
}

/** Runs in a worker thread, so it can hold its event loop for as long as it likes. */
export default ({ input }: { readonly input: { readonly below: number } }): { readonly primes: number } => {
  const isComposite = new Uint8Array(input.below)
  let primes = 0
  for (let number = 2; number < input.below; number++) {
    if (isComposite[number]) continue
    primes++
    for (let multiple = number * number; multiple < input.below; multiple += number) isComposite[multiple] = 1
  }
  return { primes }
}

/** The last `capacity` bytes of a stream of any length. */
export class Tail {
  total = 0
  private chunks: Array<Buffer> = []
  private held = 0
  private readonly capacity: number

  constructor(capacity: number) {
    this.capacity = capacity
  }

  get isWhole(): boolean {
    return this.total <= this.capacity
  }

  push(chunk: Buffer): void {
    this.chunks.push(chunk)
    this.total += chunk.length
    this.held += chunk.length
    if (this.held <= this.capacity * 2) return
    this.chunks = [this.bytes()]
    this.held = this.capacity
  }

  bytes(): Buffer {
    return Buffer.concat(this.chunks).subarray(-this.capacity)
  }
}

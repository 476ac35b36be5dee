/** Keeps the first `limit` numbers, in some order, of all that it is offered. */
export class Top {
  /** A heap with the last of those kept at its root. */
  private readonly heap: number[] = []

  constructor(
    private readonly limit: number,
    private readonly compare: (a: number, b: number) => number,
  ) {}

  offer(item: number): void {
    const { heap, compare } = this
    if (heap.length < this.limit) {
      let at = heap.length
      for (; at > 0 && compare(heap[(at - 1) >>> 1], item) < 0; at = (at - 1) >>> 1) heap[at] = heap[(at - 1) >>> 1]
      heap[at] = item
    } else if (heap.length > 0 && compare(item, heap[0]) < 0) {
      let at = 0
      for (let child = 1; child < heap.length; child = 2 * at + 1) {
        if (child + 1 < heap.length && compare(heap[child + 1], heap[child]) > 0) child++
        if (compare(heap[child], item) <= 0) break
        heap[at] = heap[child]
        at = child
      }
      heap[at] = item
    }
  }

  sorted(): number[] {
    return this.heap.sort(this.compare)
  }
}

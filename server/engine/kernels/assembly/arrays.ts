export function itemAt<Item>(array: usize, index: u32): Item {
  return load<Item>(array + index * sizeof<Item>())
}

export function setItem<Item>(array: usize, index: u32, value: Item): void {
  store<Item>(array + index * sizeof<Item>(), value)
}

export function chart(value: number): string {
  return `<meter aria-label="Progress" value="${value}"></meter>`;
}

export default function Chart({ value }: { value: number }) {
  return <meter aria-label="Progress" value={value} />;
}

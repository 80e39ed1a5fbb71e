export function Commit({ hash }: { hash: string }) {
  return (
    <span className="mono" title={hash}>
      {hash.slice(0, 7)}
    </span>
  );
}

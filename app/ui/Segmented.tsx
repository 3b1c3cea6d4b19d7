import type { ReactNode } from 'react';

interface SegmentedProps<Value extends string> {
  readonly label: string;
  readonly options: readonly { readonly value: Value; readonly title: ReactNode }[];
  readonly value: Value;
  onChange(value: Value): void;
}

/** A choice of one among a few. */
export function Segmented<Value extends string>(props: SegmentedProps<Value>): ReactNode {
  return (
    <div className="segmented" role="group" aria-label={props.label}>
      {props.options.map(({ value, title }) => (
        <button
          key={value}
          type="button"
          aria-pressed={value === props.value}
          onClick={() => props.onChange(value)}
        >
          {title}
        </button>
      ))}
    </div>
  );
}

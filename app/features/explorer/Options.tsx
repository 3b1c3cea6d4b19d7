import { SlidersHorizontal } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { IconButton } from '../../ui/Button.tsx';
import { FAST, useNotation, useSettings } from './settings.ts';

interface ChoiceProps<Value> {
  readonly title: string;
  readonly value: Value;
  readonly options: readonly (readonly [Value, string])[];
  onChange(value: Value): void;
}

function Choice<Value extends string | number>({
  title,
  value,
  options,
  onChange,
}: ChoiceProps<Value>): ReactNode {
  return (
    <DropdownMenu.RadioGroup value={`${value}`} aria-label={title}>
      <DropdownMenu.Label className="caption explorer-choice-title">{title}</DropdownMenu.Label>
      {options.map(([option, text]) => (
        <DropdownMenu.RadioItem
          key={option}
          className="menu-item explorer-choice"
          value={`${option}`}
          onSelect={() => onChange(option)}
        >
          {text}
        </DropdownMenu.RadioItem>
      ))}
    </DropdownMenu.RadioGroup>
  );
}

export function Options(): ReactNode {
  const settings = useSettings();
  const notation = useNotation();
  const { mode } = settings;
  const set = useSettings.setState;
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>
        <IconButton small className="push" icon={SlidersHorizontal} label="Explorer options" />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="end" sideOffset={4}>
          {mode !== 'practice' && mode !== 'backward' && (
            <Choice
              title="Order"
              value={settings.order}
              options={[
                ['breadth', 'Breadth first'],
                ['depth', 'Depth first'],
              ]}
              onChange={(order) => set({ order })}
            />
          )}
          {mode === 'tree' && (
            <Choice
              title="A branch ends at the label of"
              value={settings.duplicates}
              options={[
                ['ancestors', 'An ancestor'],
                ['anywhere', 'Any earlier node'],
              ]}
              onChange={(duplicates) => set({ duplicates })}
            />
          )}
          <Choice
            title="Labels"
            value={notation}
            options={[
              ['vector', 'Vectors'],
              ['names', 'Names of places'],
            ]}
            onChange={(next) => set({ notation: next })}
          />
          {mode !== 'practice' && (
            <Choice
              title="Playing speed"
              value={settings.stepsPerSecond}
              options={[
                [0.5, 'Slow'],
                [1.5, 'Medium'],
                [FAST, 'Fast'],
              ]}
              onChange={(stepsPerSecond) => set({ stepsPerSecond })}
            />
          )}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

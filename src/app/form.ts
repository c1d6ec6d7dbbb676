// The fields of the settings. They are made once, and shown or hidden, so that typing is never disturbed.

import { flagOf, OPTIONS } from '../options/table.js';
import type { Choices } from './choices.js';
import { choicesOf, type Field, FIELDS, type Situation } from './fields.js';
import { byId, element } from './viewer/dom.js';
import { errorText, fieldsNamedIn } from './wording.js';

interface Control {
  readonly field: Field;
  readonly row: HTMLElement;
  readonly input: HTMLInputElement | HTMLSelectElement;
  /** Under the field: its fault, or why it was suggested. */
  readonly note: HTMLElement;
}

export class Form {
  private readonly controls: Control[];

  constructor(
    private readonly choices: Choices,
    private readonly onChange: () => void,
  ) {
    this.controls = Object.entries(FIELDS).flatMap(([section, fields]) => {
      const controls = fields.map((field) => this.controlFor(field));
      const parent = byId(section);
      parent.append(...controls.map(({ row }) => row));
      if (parent instanceof HTMLDetailsElement) {
        parent.open = fields.some(({ name }) => choices.values[name]);
      }
      return controls;
    });
  }

  /** Also clears the faults. */
  update(situation: Situation): void {
    for (const { field, row, input, note } of this.controls) {
      const { name, matters, hint } = field;
      const value = this.choices.values[name];
      const suggested = situation.contents?.suggested[name];
      row.hidden = matters !== undefined && !matters(situation);
      note.className = 'reason';
      note.textContent = suggested ? `Suggested: ${suggested.reason}.` : '';
      input.removeAttribute('aria-invalid');
      const usual = String((typeof hint === 'function' ? hint(situation) : hint) ?? '');
      if (input instanceof HTMLSelectElement) {
        fill(input, usual, choicesOf(name, situation.format) ?? [], value);
      } else if (input.type === 'checkbox') input.checked = value === true;
      else {
        if (input.value.trim() !== (value ?? '')) input.value = String(value ?? '');
        input.placeholder = usual;
      }
    }
  }

  /** Beside the first field whose flag the message names. */
  showFault(message: string): void {
    const shown = this.controls.filter(({ row }) => !row.hidden);
    const [control] = fieldsNamedIn(message).flatMap((named) =>
      shown.filter(({ field }) => field === named),
    );
    if (!control) return;
    control.note.className = 'fault';
    control.note.textContent = errorText(message);
    control.input.setAttribute('aria-invalid', 'true');
    control.row.closest('details')?.setAttribute('open', '');
    control.row.scrollIntoView({ block: 'nearest' });
  }

  private controlFor(field: Field): Control {
    const { name, label } = field;
    const { placeholder, help } = OPTIONS[name];
    const type = placeholder ? 'text' : 'checkbox';
    const input = choicesOf(name, 'json')
      ? element('select', '')
      : Object.assign(element('input', ''), { type, autocomplete: 'off', spellcheck: false });
    const note = Object.assign(element('p', ''), { id: `note-${name}` });
    input.id = `field-${name}`;
    input.setAttribute('aria-describedby', note.id);
    input.addEventListener('input', () => {
      const value =
        input instanceof HTMLInputElement && !placeholder ? input.checked : input.value.trim();
      this.choices.values[name] = value || undefined;
      this.onChange();
    });
    const caption = Object.assign(element('label', '', label), { htmlFor: input.id });
    const row = element('div', `field ${type}`, caption, input, note);
    row.title = `${flagOf(name)}: ${help}`;
    return { field, row, input, note };
  }
}

/** It keeps the options that it has, since replacing them would close an open list. */
function fill(
  select: HTMLSelectElement,
  usual: string,
  values: readonly string[],
  chosen: unknown,
): void {
  const labels = [`(${usual})`, ...values];
  if ([...select.options].map(({ text }) => text).join() !== labels.join()) {
    select.replaceChildren(...labels.map((label, i) => new Option(label, i > 0 ? label : '')));
  }
  select.value = values.find((value) => value === chosen) ?? '';
}

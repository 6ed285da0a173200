import type { ImportOptions, ImportPreview } from '@shared/formats/table-import'

export interface OptionsProps {
  preview: ImportPreview
  options: ImportOptions
}

interface OptionBinding {
  modelValue?: string
  isAsked: boolean
  'onUpdate:modelValue'(value?: string): void
}

/** Ties a control to an option that is text: it shows the value, is marked when asked for, and reports changes. */
export function optionBinder(
  props: OptionsProps,
  emit: (event: 'change', options: ImportOptions) => void,
): (name: keyof ImportOptions, byDefault?: string) => OptionBinding {
  return (name, byDefault) => ({
    modelValue: (props.options[name] as string | undefined) ?? byDefault,
    isAsked: props.preview.problem?.option === name,
    'onUpdate:modelValue': (value) => emit('change', { [name]: value }),
  })
}

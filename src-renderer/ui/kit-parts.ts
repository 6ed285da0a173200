// Import this only through `kit.ts`, so that it stays a script of its own.
export {
  DropdownMenuCheckboxItem as CheckboxItem,
  DropdownMenuContent as MenuContent,
  DropdownMenuGroup as Group,
  DropdownMenuItem as Item,
  DropdownMenuLabel as Label,
  DropdownMenuRadioGroup as RadioGroup,
  DropdownMenuRadioItem as RadioItem,
  DropdownMenuRoot as MenuRoot,
  DropdownMenuTrigger as MenuTrigger,
  TooltipContent,
  TooltipPortal,
  TooltipProvider,
  TooltipRoot,
  TooltipTrigger,
} from 'reka-ui'

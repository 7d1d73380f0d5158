export const ruleMessages = {
  longStatement: '{field}: "{text}" is over {most} characters, or has too many brackets. Name the assets as a group.',
  noRelation: '{field}: "{text}" compares nothing. Write names and numbers around <=, >= or =, as in "{asset} <= 30%".',
  unexpected: '{field}: "{text}" cannot be read at "{rest}". Join names with + or -, as in "{asset} + 2*Other <= 30%".',
  unfinished: '{field}: "{text}" stops too soon. Finish it with a name, a number or a closing bracket.',
  unknownTerm:
    '{field}: "{name}" is neither an asset nor a group. Use a name in the header, or in the option "groups".',
  misspeltTerm: '{field}: "{name}" is neither an asset nor a group. Did you mean "{suggestion}"?',
  unknownName:
    '{field}: "{name}" is no asset, group, attribute, factor or stress test. Use a name in the header, or in one of those options.',
  misspeltName: '{field}: "{name}" is no asset, group, attribute, factor or stress test. Did you mean "{suggestion}"?',
  activeNumber: '{field}: "{text}" has no name after "active". Write it as in "active {asset} <= 2%".',
  ambiguousTerm: '{field}: "{name}" names two assets, or an asset and a group. Rename one of them.',
  notLinear: '{field}: "{text}" is not linear. Multiply a name by a number, or divide it by one that is not 0.',
  noTerms: '{field}: "{text}" depends on no asset. Name an asset or a group, on one side only.',
  mixedRelations: '{field}: "{text}" has too many comparisons. Write a range as in "20% <= {asset} <= 60%".',
} as const;

export const orderMessages = {
  noNames:
    "{field} has no names. Give each asset's name beside its number, as in the spill of PORTOPT or a broker's list of positions.",
  noQuantities:
    '{field} has no number of shares for {names}. Add a column headed "Quantity", or one headed "Price" beside the values.',
  onlyWeights:
    '{field} was read as weights, but orders need numbers of shares. Head their column "Quantity", or use PORTOPT.TRADES.',
  noPrice: 'There is no price for {names}. Add "prices" with names and prices, or spell each name as in {field}.',
  badPrice: "prices has {value} for {name}. Give a price above 0.",
  tooLittle: "The positions and cash are worth {worth}, and deposit is {deposit}. Pay in more, or take out less.",
  cannotPay: "No trades in these lots raise the cash that is needed. Lower lot or min_trade, or take out less.",
  notForOrders: "holdings has no meaning in PORTOPT.ORDERS. Give the positions as its second argument.",
  needsPositions: '{option} is for orders. Add "holdings" with a list of positions that has quantities.',
  pricesDiffer:
    'The data\'s last price of {name} is {last}, but {field} has {own}. If the data is not in the same money, give "prices" for {names}.',
} as const;

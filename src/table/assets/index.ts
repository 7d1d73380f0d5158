export { columnName, findList, isText, type AssetList, type ListRow, type NumberColumn } from "./list";
export { listMessages, listWarningMessages, publishedMessages } from "./messages";
export { assetFinder, keyOf } from "./names";
export { readPositions, type Position, type Positions } from "./positions";
export { describesPositions, MOST_LEVERAGE, WEIGHT_ROUNDING } from "./size-columns";
export { attributesOf, cellsByAsset, chooseColumn, likelyAsset, unknownAsset } from "./values";
export { isCash, isTotal, namesDescription } from "./words";

import { strFromU8, unzipSync } from "fflate";
import { fromStoredFormula, toStoredFormula } from "../../src/files/xlsx-formula";
import { writeXlsx } from "../../src/files/xlsx-write";

test.each([
  ['=PORTOPT(A1:C9,"cvar")', '_xldudf_PORTOPT(A1:C9,"cvar")'],
  ["=SUM(PORTOPT.WEIGHTS('My data'!$A$1#,B1))", "SUM(_xldudf_PORTOPT_WEIGHTS(_xlfn.ANCHORARRAY('My data'!$A$1),B1))"],
  ['=STOCKHISTORY("OAK",A1)&FIELDVALUE(B1,"Price")', '_xlfn.STOCKHISTORY("OAK",A1)&_xlfn.FIELDVALUE(B1,"Price")'],
  ["=STDEV.P(SORT(Data!E1#))", "_xlfn.STDEV.P(_xlfn._xlws.SORT(_xlfn.ANCHORARRAY(Data!E1)))"],
  [
    "=LET(w, A1, f, LAMBDA(x, x*w), f(B1))",
    "_xlfn.LET(_xlpm.w, A1, _xlpm.f, _xlfn.LAMBDA(_xlpm.x, _xlpm.x*_xlpm.w), _xlpm.f(B1))",
  ],
  [`="PORTOPT(A1#) _xlfn.X"&'SORT(1)'!A1&MYPORTOPT(#N/A)`, `"PORTOPT(A1#) _xlfn.X"&'SORT(1)'!A1&MYPORTOPT(#N/A)`],
  ["=@A1:A9*2+@rates", "_xlfn.SINGLE(A1:A9)*2+_xlfn.SINGLE(rates)"],
  ["=SUM(@'a, b'!$A$1:$A$9,@B1#)", "SUM(_xlfn.SINGLE('a, b'!$A$1:$A$9),_xlfn.SINGLE(_xlfn.ANCHORARRAY(B1)))"],
  ['=@INDEX(@w, 1+1)&"@"&T[@Price]', '_xlfn.SINGLE(INDEX(_xlfn.SINGLE(w), 1+1))&"@"&T[@Price]'],
  ["=@(A1:A9+1)", "_xlfn.SINGLE((A1:A9+1))"],
])("a file stores %s", (typed, stored) => {
  expect(toStoredFormula(typed)).toBe(stored);
  expect(fromStoredFormula(stored)).toBe(typed);
});

test("an intersection of a sum keeps its brackets", () => {
  expect(fromStoredFormula("_xlfn.SINGLE(A1:A9+1)*2")).toBe("=@(A1:A9+1)*2");
});

function isSavedAsArray(formula) {
  const bytes = writeXlsx({ sheets: [{ name: "Sheet1", cells: [[{ formula, value: 1 }]] }] });
  return strFromU8(unzipSync(bytes)["xl/worksheets/sheet1.xml"]).includes('cm="1"><f t="array"');
}

test.each([
  "=SUM(ABS(B2:B9))",
  "=SQRT(MMULT(MMULT(TRANSPOSE(B2:B4),D2:F4),B2:B4))",
  "=SUM(A1:A9 * B1:B9)",
  "=SUM(w*r)",
  "=sum(-A:A)",
  "=MAX(1:1/2:2)",
  "=SUM((Data!A1:A9)*'My data'!$B$1)",
  "=SUMPRODUCT(IF(A1:A9>0,A1:A9,0))",
  "=SUMPRODUCT(A1:A9,B1:B9)+SUM(A1:A9^2)",
  "=AVERAGE(IF(A1:A9<0,A1:A9))",
  "=SUM(A1:INDEX(A1:A9,3)*2)",
  "=SUM(A1:IF(B1,A2,A3)*2)",
  "=SUM(OFFSET(A1,0,0,9)^2)",
  "=SUM(LARGE(A1:A9,{1,2,3}))",
  "=SUM(1/SEQUENCE(9))",
  "=SUM(Prices[Oak]*2)",
  "=SUM(A1#*2)",
  "=SUM(rendite_ä*2)",
  "=LET(x,A1,x*2)",
  "=PORTOPT.VALUE(A1,B1)",
])("%s is saved as an array formula, or Excel would take one cell of each range", (formula) => {
  expect(isSavedAsArray(formula)).toBe(true);
});

test.each([
  "=A1*$B$2+1.5E-3-'My data'!C3/Data!D4",
  "=SUM(A1:A3)*2",
  "=STDEV.P(returns)/MAX(A1:A3, B1*2)",
  "=SUMPRODUCT(ABS(A1:A3-B1:B3)*(C1:C3>0))",
  '=IF(A1>.5,"A1:A3*2",FALSE)',
])("%s is saved as an ordinary formula", (formula) => {
  expect(isSavedAsArray(formula)).toBe(false);
});

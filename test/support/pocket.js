/** The program in a pocket reader's address, as a function from the text in its box to what it shows. */
export function runReader(address) {
  const handler = new Function("value", "o", /oninput="(.*)">$/.exec(decodeURIComponent(address))[1]);
  return (text) => {
    const shown = {};
    handler(text, shown);
    return shown.innerText;
  };
}

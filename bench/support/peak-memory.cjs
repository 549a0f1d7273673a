// Preloaded into a build, whose last line then gives its peak resident memory in kilobytes.
process.on("exit", () => console.log(`peak ${process.resourceUsage().maxRSS}`));

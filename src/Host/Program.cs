using Symbreak.Host.CommandLine;
using Symbreak.Host.Commands;

return await Dispatcher.Run(args,
[
    new CanonCommand(),
]);

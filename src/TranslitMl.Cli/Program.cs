using System.CommandLine;

return new RootCommand("Foreign words written in Chinese characters.").Parse(args).Invoke();

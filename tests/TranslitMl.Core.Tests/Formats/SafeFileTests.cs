using TranslitMl.Formats;

namespace TranslitMl.Core.Tests.Formats;

public sealed class SafeFileTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_failed_write_leaves_the_earlier_file_and_nothing_else()
    {
        var path = _folder.Write("out.txt", "earlier");

        var fault = Should.Throw<InputException>(() => SafeFile.Write(path, stream =>
        {
            stream.Write("half"u8);
            throw new IOException("No space left on device");
        }));

        fault.Message.ShouldBe($"{path}: cannot be written (No space left on device)");
        File.ReadAllText(path).ShouldBe("earlier");
        Directory.GetFiles(_folder.Root).ShouldBe([path]);
    }

    [Fact]
    public void A_link_is_written_through_and_the_mode_is_kept()
    {
        if (!OperatingSystem.IsWindows())
        {
            var target = _folder.Write("target.txt", "earlier");
            File.SetUnixFileMode(target, UnixFileMode.UserRead | UnixFileMode.UserWrite);

            SafeFile.Write(File.CreateSymbolicLink(_folder.File("link.txt"), target).FullName, stream =>
                stream.Write("new"u8));

            File.ReadAllText(target).ShouldBe("new");
            File.GetUnixFileMode(target).ShouldBe(UnixFileMode.UserRead | UnixFileMode.UserWrite);
        }
    }

    [Fact]
    public void A_missing_folder_is_named_before_any_work() =>
        Should.Throw<InputException>(() => SafeFile.Create(_folder.File("no/out.txt"))).Message
            .ShouldContain("no such folder");
}

namespace Equitally.Board.Tests;

/// <summary>The log's formats, as judged by golang.org/x/mod's sumdb/note and sumdb/tlog.</summary>
public sealed class GoTests
{
    private const string DebianGoPath = "/usr/share/gocode";

    [Fact]
    public async Task Go_accepts_the_checkpoint_tiles_and_proofs_and_refuses_altered_ones()
    {
        var go = Needs.Program("go");
        if (!Directory.Exists($"{DebianGoPath}/src/golang.org/x/mod/sumdb"))
            Needs.Absent("Debian's golang-golang-x-mod-dev is not installed.");
        await using var board = await TestBoard.StartAsync();
        await board.SubmitAsync(board.Owner.Audit());
        await board.FillAsync(600);
        var source = Path.Combine(Needs.Checkout, "tests", "Equitally.Board.Tests", "Go", "check.go");
        (await RunAsync(go, "build", "-o", "check", source)).Exited(0);
        string[] indexes = ["0", "1", "2", "3", "6", "254", "255", "256", "300", "511", "512", "601", "602"];

        Assert.Equal("accepted 13 entries of 603\n", (await RunAsync(board.Scratch["check"], [board.Url.AbsoluteUri, .. indexes])).Exited(0).Output);

        await using var standIn = await StandIn.ForAsync(board);
        standIn.AlterBody("/checkpoint", note => TestBoard.Replace(note, "\n603\n", "\n602\n"));
        (await RunAsync(board.Scratch["check"], standIn.Url.AbsoluteUri, "2")).Exited(1, "invalid signature");
        standIn.AlterBody("/proof", proof => TestBoard.Replace(proof, "extra eyJ", "extra eyK"));
        (await RunAsync(board.Scratch["check"], standIn.Url.AbsoluteUri, "2")).Exited(1, "invalid transparency proof");

        async Task<Ran> RunAsync(string program, params string[] arguments)
        {
            using var tool = new Tool(program, arguments, board.Scratch.Folder,
                ("GO111MODULE", "off"), ("GOPATH", DebianGoPath), ("GOFLAGS", ""), ("GOTOOLCHAIN", "local"), ("CGO_ENABLED", "0"), ("GOCACHE", board.Scratch["cache"]));
            return await tool.WaitAsync();
        }
    }
}

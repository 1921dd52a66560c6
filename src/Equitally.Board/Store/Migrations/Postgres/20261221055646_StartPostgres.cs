using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Equitally.Board.Store.Migrations.Postgres
{
    /// <inheritdoc />
    public partial class StartPostgres : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.CreateTable(
                name: "Entries",
                columns: table => new
                {
                    Index = table.Column<long>(type: "bigint", nullable: false),
                    Bytes = table.Column<byte[]>(type: "bytea", nullable: false),
                    Root = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Entries", x => x.Index);
                });

            migrationBuilder.CreateTable(
                name: "Hashes",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false),
                    Hash = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Hashes", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "Parameters",
                columns: table => new
                {
                    Entry = table.Column<long>(type: "bigint", nullable: false),
                    Key = table.Column<string>(type: "text", nullable: false),
                    MinGroupSize = table.Column<int>(type: "integer", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Parameters", x => x.Entry);
                });

            migrationBuilder.CreateTable(
                name: "Reports",
                columns: table => new
                {
                    Digest = table.Column<string>(type: "text", nullable: false),
                    Html = table.Column<byte[]>(type: "bytea", nullable: false),
                    Json = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Reports", x => x.Digest);
                });

            migrationBuilder.CreateTable(
                name: "Signers",
                columns: table => new
                {
                    Fingerprint = table.Column<string>(type: "text", nullable: false),
                    Entry = table.Column<long>(type: "bigint", nullable: false),
                    Name = table.Column<string>(type: "text", nullable: false),
                    Pem = table.Column<string>(type: "text", nullable: false),
                    Time = table.Column<long>(type: "bigint", nullable: false),
                    RevokedEntry = table.Column<long>(type: "bigint", nullable: true),
                    RevokedTime = table.Column<long>(type: "bigint", nullable: true),
                    RevokedReason = table.Column<string>(type: "text", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Signers", x => x.Fingerprint);
                });

            migrationBuilder.CreateTable(
                name: "SpentChallenges",
                columns: table => new
                {
                    Challenge = table.Column<string>(type: "text", nullable: false),
                    Expires = table.Column<long>(type: "bigint", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_SpentChallenges", x => x.Challenge);
                });

            migrationBuilder.CreateTable(
                name: "Audits",
                columns: table => new
                {
                    Entry = table.Column<long>(type: "bigint", nullable: false),
                    Number = table.Column<long>(type: "bigint", nullable: false),
                    Digest = table.Column<string>(type: "text", nullable: false),
                    Table = table.Column<string>(type: "text", nullable: true),
                    SignerFingerprint = table.Column<string>(type: "text", nullable: false),
                    Custodian = table.Column<string>(type: "text", nullable: true),
                    ModelId = table.Column<string>(type: "text", nullable: false),
                    Model = table.Column<string>(type: "text", nullable: false),
                    Version = table.Column<string>(type: "text", nullable: false),
                    Attributes = table.Column<string>(type: "text", nullable: false),
                    Scheme = table.Column<string>(type: "text", nullable: false),
                    Rows = table.Column<int>(type: "integer", nullable: false),
                    HasReceipts = table.Column<bool>(type: "boolean", nullable: false),
                    Length = table.Column<long>(type: "bigint", nullable: false),
                    Time = table.Column<long>(type: "bigint", nullable: false),
                    ImpactRatio = table.Column<double>(type: "double precision", nullable: true),
                    EqualizedOddsRatio = table.Column<double>(type: "double precision", nullable: true),
                    EqualOpportunityRatio = table.Column<double>(type: "double precision", nullable: true),
                    Words = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Audits", x => x.Entry);
                    table.ForeignKey(
                        name: "FK_Audits_Signers_SignerFingerprint",
                        column: x => x.SignerFingerprint,
                        principalTable: "Signers",
                        principalColumn: "Fingerprint",
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.CreateIndex(
                name: "IX_Audits_Digest",
                table: "Audits",
                column: "Digest",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "IX_Audits_ModelId_Entry",
                table: "Audits",
                columns: new[] { "ModelId", "Entry" });

            migrationBuilder.CreateIndex(
                name: "IX_Audits_SignerFingerprint_Entry",
                table: "Audits",
                columns: new[] { "SignerFingerprint", "Entry" });

            migrationBuilder.CreateIndex(
                name: "IX_Audits_Table",
                table: "Audits",
                column: "Table",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "IX_Signers_Entry",
                table: "Signers",
                column: "Entry");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "Audits");

            migrationBuilder.DropTable(
                name: "Entries");

            migrationBuilder.DropTable(
                name: "Hashes");

            migrationBuilder.DropTable(
                name: "Parameters");

            migrationBuilder.DropTable(
                name: "Reports");

            migrationBuilder.DropTable(
                name: "SpentChallenges");

            migrationBuilder.DropTable(
                name: "Signers");
        }
    }
}

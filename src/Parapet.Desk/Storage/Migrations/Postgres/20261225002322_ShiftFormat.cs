using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Parapet.Desk.Storage.Migrations.Postgres
{
    /// <inheritdoc />
    public partial class ShiftFormat : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            // DropColumn would rebuild the table on SQLite, which cannot be done within one transaction.
            migrationBuilder.Sql("ALTER TABLE \"Installation\" DROP COLUMN \"AssessedBy\";");

            migrationBuilder.AddColumn<string>(
                name: "AssessedKey",
                table: "Permits",
                type: "text",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<string>(
                name: "DecisionText",
                table: "Permits",
                type: "text",
                nullable: false,
                defaultValue: "");

            migrationBuilder.AddColumn<string>(
                name: "Extension",
                table: "Permits",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<DateTime>(
                name: "ExternalChange",
                table: "Permits",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "ExternalId",
                table: "Permits",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "Pauses",
                table: "Permits",
                type: "text",
                nullable: false,
                defaultValue: "[]");

            migrationBuilder.AddColumn<string>(
                name: "Takeovers",
                table: "Permits",
                type: "text",
                nullable: false,
                defaultValue: "[]");

            migrationBuilder.AddColumn<int>(
                name: "Version",
                table: "Permits",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<bool>(
                name: "WasStarted",
                table: "Permits",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<int>(
                name: "Format",
                table: "Installation",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<string>(
                name: "Remedies",
                table: "Decisions",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "ClearsUnder",
                table: "BarrierRecords",
                type: "integer",
                nullable: true);

            migrationBuilder.AddColumn<long>(
                name: "Corrects",
                table: "BarrierRecords",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "LinkDigest",
                table: "AspNetUsers",
                type: "text",
                nullable: true);

            migrationBuilder.AddColumn<DateTime>(
                name: "LinkExpires",
                table: "AspNetUsers",
                type: "timestamp with time zone",
                nullable: true);

            migrationBuilder.CreateTable(
                name: "Notices",
                columns: table => new
                {
                    Id = table.Column<long>(type: "bigint", nullable: false),
                    Account = table.Column<string>(type: "text", nullable: false),
                    PermitId = table.Column<string>(type: "text", nullable: false),
                    At = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    Headline = table.Column<string>(type: "text", nullable: false),
                    Note = table.Column<string>(type: "text", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Notices", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "Recipients",
                columns: table => new
                {
                    Id = table.Column<string>(type: "text", nullable: false),
                    Kind = table.Column<string>(type: "text", nullable: false),
                    Address = table.Column<string>(type: "text", nullable: false),
                    Secret = table.Column<string>(type: "text", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Recipients", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "Sessions",
                columns: table => new
                {
                    Id = table.Column<string>(type: "text", nullable: false),
                    AccountId = table.Column<string>(type: "text", nullable: false),
                    Expires = table.Column<DateTime>(type: "timestamp with time zone", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Sessions", x => x.Id);
                    table.ForeignKey(
                        name: "FK_Sessions_AspNetUsers_AccountId",
                        column: x => x.AccountId,
                        principalTable: "AspNetUsers",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "Submissions",
                columns: table => new
                {
                    Key = table.Column<string>(type: "text", nullable: false),
                    At = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    Outcome = table.Column<string>(type: "text", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Submissions", x => x.Key);
                });

            migrationBuilder.CreateTable(
                name: "Outbox",
                columns: table => new
                {
                    Id = table.Column<string>(type: "text", nullable: false),
                    RecipientId = table.Column<string>(type: "text", nullable: false),
                    Body = table.Column<string>(type: "text", nullable: false),
                    Queued = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    Attempts = table.Column<int>(type: "integer", nullable: false),
                    NextAttempt = table.Column<DateTime>(type: "timestamp with time zone", nullable: false),
                    LastFault = table.Column<string>(type: "text", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Outbox", x => x.Id);
                    table.ForeignKey(
                        name: "FK_Outbox_Recipients_RecipientId",
                        column: x => x.RecipientId,
                        principalTable: "Recipients",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.InsertData(
                table: "AspNetRoles",
                columns: new[] { "Id", "ConcurrencyStamp", "Name", "NormalizedName" },
                values: new object[] { "mirror", "mirror", "mirror", "MIRROR" });

            migrationBuilder.UpdateData(
                table: "Installation",
                keyColumn: "Id",
                keyValue: 1,
                column: "Format",
                value: 0);

            migrationBuilder.CreateIndex(
                name: "IX_Permits_ExternalId",
                table: "Permits",
                column: "ExternalId",
                unique: true);

            migrationBuilder.CreateIndex(
                name: "IX_Notices_Account",
                table: "Notices",
                column: "Account");

            migrationBuilder.CreateIndex(
                name: "IX_Outbox_RecipientId",
                table: "Outbox",
                column: "RecipientId");

            migrationBuilder.CreateIndex(
                name: "IX_Sessions_AccountId",
                table: "Sessions",
                column: "AccountId");

            migrationBuilder.CreateIndex(
                name: "IX_Submissions_At",
                table: "Submissions",
                column: "At");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "Notices");

            migrationBuilder.DropTable(
                name: "Outbox");

            migrationBuilder.DropTable(
                name: "Sessions");

            migrationBuilder.DropTable(
                name: "Submissions");

            migrationBuilder.DropTable(
                name: "Recipients");

            migrationBuilder.DropIndex(
                name: "IX_Permits_ExternalId",
                table: "Permits");

            migrationBuilder.DeleteData(
                table: "AspNetRoles",
                keyColumn: "Id",
                keyValue: "mirror");

            migrationBuilder.DropColumn(
                name: "AssessedKey",
                table: "Permits");

            migrationBuilder.DropColumn(
                name: "DecisionText",
                table: "Permits");

            migrationBuilder.DropColumn(
                name: "Extension",
                table: "Permits");

            migrationBuilder.DropColumn(
                name: "ExternalChange",
                table: "Permits");

            migrationBuilder.DropColumn(
                name: "ExternalId",
                table: "Permits");

            migrationBuilder.DropColumn(
                name: "Pauses",
                table: "Permits");

            migrationBuilder.DropColumn(
                name: "Takeovers",
                table: "Permits");

            migrationBuilder.DropColumn(
                name: "Version",
                table: "Permits");

            migrationBuilder.DropColumn(
                name: "WasStarted",
                table: "Permits");

            migrationBuilder.DropColumn(
                name: "Format",
                table: "Installation");

            migrationBuilder.DropColumn(
                name: "Remedies",
                table: "Decisions");

            migrationBuilder.DropColumn(
                name: "ClearsUnder",
                table: "BarrierRecords");

            migrationBuilder.DropColumn(
                name: "Corrects",
                table: "BarrierRecords");

            migrationBuilder.DropColumn(
                name: "LinkDigest",
                table: "AspNetUsers");

            migrationBuilder.DropColumn(
                name: "LinkExpires",
                table: "AspNetUsers");

            migrationBuilder.AddColumn<string>(
                name: "AssessedBy",
                table: "Installation",
                type: "text",
                nullable: false,
                defaultValue: "");

            migrationBuilder.UpdateData(
                table: "Installation",
                keyColumn: "Id",
                keyValue: 1,
                column: "AssessedBy",
                value: "");
        }
    }
}

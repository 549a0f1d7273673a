// Starts the language server of the Quillon that a file's project has installed.
import * as vscode from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { findCommand } from "./find-command.js";

const languages = ["typescript", "typescriptreact", "javascript", "javascriptreact"];
const documentSelector = languages.map((language) => ({ scheme: "file", language }));

/** One for each install of Quillon, by the file of its command. */
const clients = new Map<string, LanguageClient>();

export function activate({ subscriptions }: vscode.ExtensionContext): void {
  subscriptions.push(
    vscode.workspace.onDidOpenTextDocument(startFor),
    vscode.commands.registerCommand("quillon.restart", async () => {
      await deactivate();
      vscode.workspace.textDocuments.forEach(startFor);
    }),
  );
  vscode.workspace.textDocuments.forEach(startFor);
}

export async function deactivate(): Promise<void> {
  const running = [...clients.values()];
  clients.clear();
  await Promise.allSettled(running.map((client) => client.dispose()));
}

function startFor(document: vscode.TextDocument): void {
  if (vscode.languages.match(documentSelector, document) === 0) return;
  // Only the workspace's folders are trusted to run code.
  if (!vscode.workspace.getWorkspaceFolder(document.uri)) return;
  const command = findCommand(document.uri.fsPath);
  if (command === undefined || clients.has(command)) return;

  const client = new LanguageClient(
    "quillon",
    "Quillon",
    { module: command, args: ["lsp"], transport: TransportKind.stdio },
    // Every server is sent every open file, since one project's edit can matter to another.
    { documentSelector, initializationOptions: { onlyOwnProjects: true } },
  );
  clients.set(command, client);
  // The client shows its own message if the server does not start.
  client.start().catch(() => {});
}

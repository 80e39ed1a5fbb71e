variable "folder" {
  type = string
}

resource "terraform_data" "token" {
  triggers_replace = "${var.folder}/token"

  provisioner "local-exec" {
    command     = "umask 077; echo \"$TOKEN\" > \"$FILE\""
    environment = { TOKEN = sha256(self.id), FILE = self.triggers_replace }
  }

  provisioner "local-exec" {
    when        = destroy
    command     = "rm -f \"$FILE\""
    environment = { FILE = self.triggers_replace }
  }
}

output "token" {
  value     = sha256(terraform_data.token.id)
  sensitive = true
}
